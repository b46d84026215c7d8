/*
 * The written shape of PDDL: words in brackets. No word is reserved, because people name their
 * predicates `at`, `assign` and `when`; milplan.pddl.read gives each form its meaning from the
 * declarations, and so can carry on after an error. The grammar is LL(1), and every character
 * belongs to some token.
 */
grammar Pddl;

file  : form* EOF ;
form  : group | word ;
group : OPEN form* CLOSE ;
word  : NAME | VARIABLE | KEYWORD | NUMBER | OPERATOR ;

OPEN     : '(' ;
CLOSE    : ')' ;
NUMBER   : SIGN? (DIGIT+ ('.' DIGIT*)? | '.' DIGIT+) ([eE] SIGN? DIGIT+)? ;
VARIABLE : '?' PART* ;
KEYWORD  : ':' PART* ;

// A name cannot start with an operator, so `-object` and `(*2 x)` need no space.
OPERATOR : [-+*/] | [<>=!]+ ;

// What only starts like a number, as `3/2` and `2nd` do, stays in one piece.
NAME     : (SIGN [0-9.] | START) PART* ;

COMMENT  : ';' ~'\n'* -> skip ;
SPACE    : [\u0000- ]+ -> skip ;

fragment SIGN  : [-+] ;
fragment DIGIT : [0-9] ;
fragment START : ~[\u0000- ();?:+*/<>=!-] ;
fragment PART  : ~[\u0000- ();?:] ;
