%option noyywrap nounput
%{
#include "parser.tab.h"
#define KEYWORD(token) do { keywords++; return token; } while (0)
static int keywords;
static char text[100];
%}
%x QUOTED
%%
bed              KEYWORD(BED);
water            KEYWORD(WATER);
on               KEYWORD(ON);
[a-z]+           return is_day(yytext) ? DAY : NAME;
[0-9]+           { yylval.count = atoi(yytext); return NUMBER; }
[{},;]           return yytext[0];
\"               { text[0] = '\0'; BEGIN(QUOTED); }
<QUOTED>{
  [^"\n]+        strncat(text, yytext, sizeof text - strlen(text) - 1);
  \n             { yyerror("unclosed string"); return YYerror; }
  \"             { yylval.text = strdup(text); BEGIN(INITIAL); return STRING; }
}
"("              { int next; while ((next = input()) > 0 && next != ')') continue; }
[ \t\n]+         ;
.                { yyerror("stray character"); return YYerror; }
