/* JSON with comments and trailing commas, as TypeScript and VS Code read it. These are its changes
   to json.y. */
%start document
%%
/* A settings file may hold nothing but comments. */
document: value | ;
leftover: trailing_comma ;
