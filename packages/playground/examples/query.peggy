// A search query, such as a mail program takes.

{{
  const joined = (type, head, tail) => (tail.length === 0 ? head : { type, terms: [head, ...tail] });
}}

Query = _ @Either _

Either = head:Both tail:(_ "OR" !Letter _ @Both)* { return joined("or", head, tail); }

Both = head:Term tail:(_ @Term)* { return joined("and", head, tail); }

Term
  = "-" term:Term { return { type: "not", term, range: range() }; }
  / "(" @Query ")"
  / field:Word ":" text:Text { return { type: "field", field, text, range: range() }; }
  / text:Text { return { type: "text", text, range: range() }; }

Text = Word / '"' @$[^"]* '"'

Word "word" = !("OR" !Letter) @$Letter+

Letter = [a-z0-9_.@]i

_ "whitespace" = [ \t\r\n]*
