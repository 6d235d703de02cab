parser grammar MortParser;

options { tokenVocab = MortLexer; }

script: statements EOF;
lone: expression EOF;

statements: statement? (NEWLINE statement?)*;
block: BLOCK_OPEN statements BLOCK_CLOSE;

statement
  : NAME ASSIGN expression                                                                # bind
  | PARAM NAME ASSIGN expression                                                          # param
  | DEF NAME PAREN_OPEN (parameter (COMMA parameter)* COMMA?)? PAREN_CLOSE
    (ASSIGN expression | block)                                                           # def
  | RETURN expression                                                                     # return
  | PRINT expression                                                                      # print
  | WRITE expression TO expression with?                                                  # write
  | CHECK expression (COMMA expression)?                                                  # check
  | FOR NAME IN expression block                                                          # for
  | branch                                                                                # if
  | IMPORT text                                                                           # include
  ;

parameter: NAME (ASSIGN expression)?;
branch: IF expression block (ELSE (branch | block))?;

expression
  : IF expression THEN expression ELSE expression                                         # conditional
  | verb=(LOAD | SIMULATE) expression with?                                               # verb
  | verb=FIT expression TO expression with?                                               # verb
  | verb=VALUE expression ON expression with?                                             # verb
  | disjunction                                                                           # plain
  ;

with: WITH option (COMMA option)*;
option: NAME COLON expression;

disjunction: conjunction (OR conjunction)*;
conjunction: negation (AND negation)*;
negation: NOT negation | comparison;
// These two do not chain; the tree builder says so, more clearly than the parser could.
comparison: range (COMPARE range)*;
range: sum (DOTS sum)*;
sum: product ((PLUS | MINUS) product)*;
product: signed ((TIMES | DIVIDE) signed)*;
signed: MINUS signed | power;
power: postfix (POWER signed)?;
postfix: atom suffix*;

suffix
  : PAREN_OPEN (argument (COMMA argument)* COMMA?)? PAREN_CLOSE                           # call
  | LIST_OPEN expression (COMMA expression)* COMMA? LIST_CLOSE                            # index
  | DOT NAME                                                                              # field
  ;

argument: option | expression;

atom
  : NUMBER                                                                                # number
  | (TRUE | FALSE)                                                                        # truth
  | NAME                                                                                  # name
  | text                                                                                  # quoted
  | PAREN_OPEN expression PAREN_CLOSE                                                     # group
  | LIST_OPEN (expression (generator | (COMMA expression)* COMMA?))? LIST_CLOSE           # list
  | RECORD_OPEN (entry (COMMA entry)* COMMA?)? RECORD_CLOSE                               # record
  ;

generator: FOR NAME IN expression (IF expression)?;
entry: (NAME | text) COLON expression;

text: TEXT_OPEN piece* TEXT_CLOSE;
piece: CHARACTERS | BRACE | HOLE_OPEN expression (COLON FORMAT)? HOLE_CLOSE;
