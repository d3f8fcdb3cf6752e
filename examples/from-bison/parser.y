/* A garden's watering plan. The program prints how much each bed gets. */
%code provides {
int yylex(void);
void yyerror(const char *message);
int is_day(const char *word);
}
%{
#include <stdio.h>
#include <string.h>
%}
%union { char *text; int count; }
%token BED WATER ON DAY NAME
%token <text> STRING
%token <count> NUMBER
%type <count> orders days
%%
plan: %empty | plan bed ;
bed: BED STRING '{' orders '}' { printf("%s: %d litres a week\n", $2, $4); } ;
orders: %empty { $$ = 0; }
    | orders WATER NUMBER NAME ON days ';' { $$ = $1 + $3 * $6; } ;
days: DAY { $$ = 1; } | days ',' DAY { $$ = $1 + 1; } ;
%%
int is_day(const char *word) { return strlen(word) == 3 && strstr("mon tue wed thu fri sat sun", word); }
void yyerror(const char *message) { fprintf(stderr, "%s\n", message); }
int main(void) { return yyparse(); }
