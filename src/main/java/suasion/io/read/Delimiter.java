package suasion.io.read;

/** What separates the fields of a line, in the order that breaks a tie. */
enum Delimiter {
  TAB('\t'),
  SEMICOLON(';'),
  COMMA(','),
  PIPE('|'),
  /** Any run of spaces and tabs. */
  SPACE(' ');

  final byte symbol;

  Delimiter(char symbol) {
    this.symbol = (byte) symbol;
  }
}
