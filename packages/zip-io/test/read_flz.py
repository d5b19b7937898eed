"""A reader of .flz files that follows docs/formats/flz.md. As a program, it prints a file's steps as JSON."""

import json
import struct
import sys
import zlib

import numpy as np


def decode_block(stored, at, size):
    """The values of the block at `at` as unsigned integers, and where the next block starts."""
    count, shuffled, lag, checksum = struct.unpack_from("<IHHI", stored, at)
    part_count = size if shuffled else 1
    lengths = struct.unpack_from(f"<{part_count}I", stored, at + 12)
    at += 12 + 4 * part_count
    parts = []
    for length in lengths:
        part = stored[at : at + length]
        parts.append(part if length == count * size // part_count else zlib.decompress(part, -15))
        at += length
    table = np.frombuffer(b"".join(parts), np.uint8).reshape(part_count, -1)
    words = np.frombuffer(table.T.tobytes(), f"<u{size}")
    if lag:
        one = words.dtype.type(1)
        words = (words >> one) ^ -(words & one)
        for first in range(lag):
            words[first::lag] = np.cumsum(words[first::lag], dtype=words.dtype)
    assert zlib.crc32(words.tobytes()) == checksum
    return words, at


def decode_array(entry, stored):
    assert len(stored) == entry["size"] and zlib.crc32(stored) == entry["crc32"]
    dtype = np.dtype(entry["type"]).newbyteorder("<")
    if entry["codec"] == "blocks":
        at, blocks = 0, []
        while at < len(stored):
            words, at = decode_block(stored, at, dtype.itemsize)
            blocks.append(words.tobytes())
        stored = b"".join(blocks)
    return np.frombuffer(stored, dtype).reshape(entry["count"])


def resolve(item, arrays):
    """Part of a directory, with arrays in the place of their positions."""
    if isinstance(item, list):
        return [resolve(each, arrays) for each in item]
    if not isinstance(item, dict):
        return item
    result = {}
    for key, value in item.items():
        if key in ("values", "points", "connectivity", "offsets", "nodeIds", "cellIds"):
            result[key] = arrays[value]
        elif key == "axes":
            result[key] = [arrays[each] for each in value]
        elif key in ("origin", "spacing", "transform"):
            result[key] = [float(each) for each in value]
        else:
            result[key] = float(value) if key == "time" else resolve(value, arrays)
    return result


def read_flz(data):
    """The steps of a file."""
    signature, version, length, checksum = struct.unpack_from("<8sIII", data)
    assert signature == b"\x89FLZ\r\n\x1a\n" and version == 1
    text = data[20 : 20 + length]
    assert zlib.crc32(text) == checksum
    directory = json.loads(text)
    assert not directory.get("requires")
    at, arrays = 20 + length, []
    for entry in directory["arrays"]:
        arrays.append(decode_array(entry, data[at : at + entry["size"]]))
        at += entry["size"]
    return resolve(directory["steps"], arrays)


def printable(item):
    """Arrays as their type and checksum, and floats that JSON lacks as words."""
    if isinstance(item, np.ndarray):
        return f"{item.dtype.name} {item.size} {zlib.crc32(item.tobytes())}"
    if isinstance(item, dict):
        return {key: printable(value) for key, value in item.items()}
    if isinstance(item, list):
        return [printable(each) for each in item]
    if isinstance(item, float):
        return {"nan": "NaN", "inf": "Infinity", "-inf": "-Infinity", "-0.0": "-0"}.get(repr(item), item)
    return item


if __name__ == "__main__":
    with open(sys.argv[1], "rb") as file:
        print(json.dumps(printable(read_flz(file.read()))))
