program Primes(output);
{ The sieve of Eratosthenes. }
const
  limit = 100;
var
  composite: packed array [2..limit] of Boolean;
  n: integer;

procedure StrikeOut(prime: integer);
var
  multiple: integer;
begin
  multiple := prime * prime;
  while (multiple <= limit) do
  begin
    composite[multiple] := true;
    multiple := multiple + prime
  end
end;

begin
  for n := 2 to limit do
    composite[n] := false;
  for n := 2 to limit do
    if not composite[n] then
    begin
      StrikeOut(n); (* before its multiples come up *)
      writeln(n:4)
    end
end.
