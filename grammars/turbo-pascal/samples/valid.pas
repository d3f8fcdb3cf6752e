program grades;
{$mode objfpc}
uses crt;

type
  pupil = record
    name: string[20];
    mark: 0..100;
  end;

const
  pass_mark = 100 div 2;
  titles: array[1..2] of string = ('failed', 'passed');

function title_of(const who: pupil): string;
begin
  case who.mark of
    0..pass_mark - 1: exit(titles[1]);
  else
    exit(titles[2]);
  end;
end;

var
  one: pupil;
  total: longint = 0;
  i: integer;
begin
  clrscr;
  for i := 1 to 3 do // three pupils
  begin
    readln(one.name);
    readln(one.mark);
    total += one.mark;
    writeln(one.name, #9, title_of(one));
  end;
  writeln('mean: ', total / 3:0:1);
end.
