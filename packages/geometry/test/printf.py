"""Prints, as JSON, what Python's % operator makes of each number under each format. Both come as JSON."""
import json
import sys

formats, values = json.loads(sys.argv[1]), [float(text) for text in json.loads(sys.argv[2])]
print(json.dumps([[form % value for value in values] for form in formats]))
