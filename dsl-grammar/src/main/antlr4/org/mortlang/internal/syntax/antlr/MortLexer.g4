lexer grammar MortLexer;

// The token stream is refined before it is parsed: see Layout.java.
tokens { BLOCK_OPEN, BLOCK_CLOSE }

@members {
  /** The brackets open in each unfinished {hole} of a text, innermost last. */
  private final IntegerStack holes = new IntegerStack();

  /** The types of the last token and of the one before it. */
  private int last;
  private int lastButOne;

  @Override
  public void emit(Token token) {
    lastButOne = last;
    last = token.getType();
    super.emit(token);
  }

  /** Whether a colon here follows the name of a verb's option, and so starts no format. */
  private boolean afterOptionName() {
    return (lastButOne == WITH || lastButOne == COMMA)
        && last != PAREN_CLOSE && last != LIST_CLOSE && last != RECORD_CLOSE;
  }

  private boolean atTopOfHole() {
    return !holes.isEmpty() && holes.peek() == 0;
  }

  private void nest(int change) {
    if (!holes.isEmpty()) holes.push(holes.pop() + change);
  }

  private void closeHole() {
    holes.pop();
    popMode();
    setType(HOLE_CLOSE);
  }
}

AND: 'and';
CHECK: 'check';
DEF: 'def';
ELSE: 'else';
FALSE: 'false';
FIT: 'fit';
FOR: 'for';
IF: 'if';
IMPORT: 'import';
IN: 'in';
LOAD: 'load';
NOT: 'not';
ON: 'on';
OR: 'or';
PARAM: 'param';
PRINT: 'print';
RETURN: 'return';
SIMULATE: 'simulate';
THEN: 'then';
TO: 'to';
TRUE: 'true';
VALUE: 'value';
WITH: 'with';
WRITE: 'write';

NAME: [\p{L}_] [\p{L}\p{M}\p{Nd}_]*;
NUMBER: DIGITS ('.' DIGITS)? ([eE] [+-]? [0-9]+)? '%'?;
fragment DIGITS: [0-9]+ ('_' [0-9]+)*;

PAREN_OPEN: '(' { nest(1); };
PAREN_CLOSE: ')' { nest(-1); };
LIST_OPEN: '[' { nest(1); };
LIST_CLOSE: ']' { nest(-1); };
RECORD_OPEN: '{' { nest(1); };
RECORD_CLOSE: '}' { if (atTopOfHole()) closeHole(); else nest(-1); };
COLON: ':' { if (atTopOfHole() && !afterOptionName()) mode(HOLE_FORMAT); };
COMMA: ',';
DOTS: '..';
DOT: '.';
COMPARE: '==' | '!=' | '<=' | '>=' | '<' | '>';
ASSIGN: '=';
PLUS: '+';
MINUS: '-';
TIMES: '*';
DIVIDE: '/';
POWER: '^';

TEXT_OPEN: '"' -> pushMode(DOUBLE_QUOTED);
SINGLE_OPEN: '\'' -> type(TEXT_OPEN), pushMode(SINGLE_QUOTED);

NEWLINE: '\r\n' | '\n' | '\r';
COMMENT: '#' ~[\r\n]* -> skip;
SPACE: [ \t\f\u00A0\uFEFF]+ -> skip;
STRAY: .;

mode DOUBLE_QUOTED;
TEXT_CLOSE: '"' -> popMode;
BRACE: '{{' | '}}' | '}';
HOLE_OPEN: '{' { holes.push(0); } -> pushMode(DEFAULT_MODE);
CHARACTERS: ~["{}\r\n]+;
DOUBLE_NEWLINE: [\r\n] -> type(NEWLINE);

mode SINGLE_QUOTED;
SINGLE_CLOSE: '\'' -> type(TEXT_CLOSE), popMode;
SINGLE_BRACE: BRACE -> type(BRACE);
SINGLE_HOLE: '{' { holes.push(0); } -> type(HOLE_OPEN), pushMode(DEFAULT_MODE);
SINGLE_CHARACTERS: ~['{}\r\n]+ -> type(CHARACTERS);
SINGLE_NEWLINE: [\r\n] -> type(NEWLINE);

mode HOLE_FORMAT;
HOLE_CLOSE: '}' { closeHole(); };
FORMAT: ~[}\r\n]+;
FORMAT_NEWLINE: [\r\n] -> type(NEWLINE);
