// Theory files; see docs/theory.md. Every run parses one, so formulas need one token of lookahead.
grammar Theory;

file : ('extends' parent=(NAME | STRING))? (declaration | defect)* EOF ;

declaration : sortDeclaration | variables | symbol | definition | block | drop ;

sortDeclaration : 'sort' NAME ;

variables : 'variables' names ':' sort=NAME ;

symbol : kind=('machine' | 'ghost' | 'static') name=NAME ('(' names ')')? (':' sort=NAME)? STRING ;

definition
    : kind=('define' | 'denotation' | 'fact' | 'invariant' | 'rely') NAME signature? STRING? ':' formula
    ;

block
    : extend='extend'? ghost='ghost'?
      kind=('action' | 'step' | 'initial' | 'setup' | 'environment' | 'rule' | 'part' | 'theorem')
      NAME signature? STRING? '{' statement* '}'
    ;

drop : 'drop' names ;

defect
    : 'defect' NAME words=STRING 'repair' repair=STRING evidence+ '{' declaration* '}'
    ;

evidence : kind=('breaks' | 'excludes' | 'tautology') STRING ('assuming' names)? ;

statement : clause | update | include | frame | ends ;

clause : kind=('safe' | 'guard' | 'premise' | 'shows') NAME ('for' pattern)? STRING? ':' formula ;

update : pattern ':=' formula ;

include : 'do' call ;

frame : 'frame' pattern 'becomes' formula ;

ends : 'ends' names ;

pattern : NAME ('(' names ')')? ;

names : NAME (',' NAME)* ;

signature : '(' parameters? ')' ;

parameters : parameter (',' parameter)* ;

parameter : name=NAME (':' set='set'? sort=NAME)? ;

formula
    : quantifier=(FORALL | EXISTS) parameters '::' formula
    | conditional='if' formula 'then' formula 'else' formula
    | disjunction (IMPLIES formula | IFF disjunction)?
    ;

disjunction : conjunction (OR conjunction)* ;

conjunction : comparison (AND comparison)* ;

comparison : NOT comparison | sum (operator=(EQUAL | UNEQUAL | IN) sum)? ;

sum : primary (operator=('+' | '-') primary)? ;

primary
    : call
    | '[' denotation=call ']'
    | '(' formula ')'
    | set='{' formulas? '}'
    | same='same' '(' formulas ')'
    | word=('true' | 'false')
    | word='wellformed' PRIME?
    ;

call : NAME PRIME? ('(' formulas? ')')? ;

formulas : formula (',' formula)* ;

FORALL : 'forall' | '\u2200' ;
EXISTS : 'exists' | '\u2203' ;
IN : 'in' | '\u2208' ;
IMPLIES : '->' | '\u2192' ;
IFF : '<->' | '\u2194' ;
OR : '|' | '\u2228' ;
AND : '&' | '\u2227' ;
NOT : '!' | '\u00AC' ;
EQUAL : '=' ;
UNEQUAL : '!=' | '\u2260' ;
PRIME : '\'' ;
NAME : [a-zA-Z] ([a-zA-Z0-9_] | [.\-] [a-zA-Z0-9])* ;
STRING : '"' ~["]* '"' ;
COMMENT : '//' ~[\n]* -> skip ;
SPACE : [ \t\n\f\u00A0\u2007\u202F]+ -> skip ;
STRAY : . ;
