import list from "peggy-library"
start = "<" @list ">"
  / "'" chars:([^'_] / "_" { return 1; })* "'" { return chars.join(""); }
