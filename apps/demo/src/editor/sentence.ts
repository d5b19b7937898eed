/** A message of the library, which is worded to follow a colon, as a sentence of its own. */
export function sentence(message: string): string {
  // A message that starts with a file's name or a flag keeps its letters.
  return message.replace(
    /^(?:the|there|this|an?|another|no|cannot)\b(?= )/,
    (word) => word[0].toUpperCase() + word.slice(1),
  );
}
