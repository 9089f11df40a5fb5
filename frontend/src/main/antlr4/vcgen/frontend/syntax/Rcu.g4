// The .rcu language. Two tokens of lookahead decide nearly everything, so SLL parsing is exact.
grammar Rcu;

file : (struct | function | global ';')* EOF ;

struct : 'struct' name '{' (member ';')* '}' ';'? ;
member : type name (',' name)* ;
global : declaration ;
function : type name '(' (parameter (',' parameter)* | 'void')? ')' block ;
parameter : type name ;
type : 'int' | 'bool' | 'void' | name (ITR | ROOT)? ;

block : '{' statement* '}' ;

statement
  : block ('||' block)*                                                             # blocks
  | 'if' '(' expr ')' yes=statement ('else' no=statement)?                          # if
  | 'while' '(' expr ')' invariant? statement                                       # while
  | 'do' invariant? statement 'while' '(' expr ')' invariant? ';'                   # do
  | 'for' '(' (declaration | first=effects)? ';' expr? ';' next=effects? ')'
      invariant? statement                                                          # for
  | word=('break' | 'continue') ';'                                                 # jump
  | 'return' expr? ';'                                                              # return
  | word=('RCUWrite' | 'RCURead') expr 'as' name 'in' block                         # section
  | word=('WriteBegin' | 'WriteEnd' | 'ReadBegin' | 'ReadEnd'
      | 'SyncStart' | 'SyncStop' | 'Sync' | 'skip') ';'                             # primitive
  | word=('WriteBegin' | 'WriteEnd') '(' expr ')' ';'                               # lock
  | word=('Free' | 'FreeRcu') '(' expr ')' ';'                                      # free
  | 'assert' claims ';'?                                                            # assert
  | declaration ';'                                                                 # local
  | effect ';'                                                                      # simple
  | ';'                                                                             # empty
  ;

declaration : type declarator (',' declarator)* ;
declarator : name dimension? ('=' expr)? ;
dimension : '[' expr? ']' ;

effects : effect (',' effect)* ;
effect
  : op=('++' | '--') target=expr
  | target=expr (op=('=' | '+=' | '-=') value=expr | op=('++' | '--'))?
  ;

expr
  : expr '.' name                                          # access
  | array=expr '[' key=expr ']'                            # index
  | op=('!' | '-' | '+') expr                              # unary
  | left=expr op=('*' | '/' | '%') right=expr              # binary
  | left=expr op=('+' | '-') right=expr                    # binary
  | left=expr op=('<' | '<=' | '>' | '>=') right=expr      # binary
  | left=expr op=('==' | '!=') right=expr                  # binary
  | left=expr op='&&' right=expr                           # binary
  | left=expr op='||' right=expr                           # binary
  | name '(' (expr (',' expr)*)? ')'                       # call
  | name                                                   # variable
  | '(' expr ')'                                           # group
  | word=(NUMBER | 'true' | 'false' | 'null' | 'new')      # literal
  ;

invariant : 'invariant' claims ;
claims : '{' (claim (',' claim)*)? '}' ;
claim : variable=name ':' kind=name (step ('.' step)*)? fieldMap? ;
step : (choice | '(' choice ')') ('^' (index=name | '{' index=name '}'))? ;
choice : name ('|' name)* ;
fieldMap : '{' (entry (',' entry)*)? '}' ;
entry : (choice | '(' choice ')') ARROW (name | 'null') ;

name : ID | 'as' | 'in' | 'assert' | 'invariant' ;

ITR : '<' BLANK* 'rcuItr' BLANK* '>' ;
ROOT : '<' BLANK* 'rcuRoot' BLANK* '>' ;
ARROW : '->' | '\u21A6' ;
NUMBER : [0-9]+ | '0' [xX] [0-9a-fA-F]+ ;
ID : LETTER (LETTER | [0-9])* ;

SPACE : BLANK+ -> skip ;
// An editor may show any of these as the end of a line, and what follows as code.
LINE_COMMENT : '//' ~[\n\u0085\u2028\u2029]* -> skip ;
COMMENT : '/*' .*? '*/' -> skip ;
OPEN_COMMENT : '/*' ;
OTHER : . ;

fragment BLANK : [ \t-\r\u001A\u0085\u00A0\u2000-\u200B\u2028\u2029\u202F\u205F\u3000\uFEFF] ;

// Wider than Unicode's letters, whose table is slow to load. Tokens checks each name.
fragment LETTER
  : [a-zA-Z_\u00A1-\u1FFF\u2060-\u21A5\u21A7-\u2FFF\u3001-\uFEFE\uFF00-\u{10FFFF}] ;
