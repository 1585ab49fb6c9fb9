{ let count = 0; }
list = item|1.., ","|
item = quoted / "n"i n:[0-9] &{ return n > 0; } @$.|{ return n; }| / word / "(" @list ")"
word = letters:($[a-m] / "_" { return 1; })+ {
  if (text() === "bad") error("Bad word.");
  if (text() === "each") expected("another word");
  return [letters, count++, range(), location()];
}
quoted "quoted text" = "'" chars:([^'_] / "_" { return 1; })* "'" { return chars.join(""); }
