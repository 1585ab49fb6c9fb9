import { parse } from "graphql";
import { pcgenParser } from "../support/parsers.js";
import { randomSource } from "../support/random.js";

const capital = (word) => word[0].toUpperCase() + word.slice(1);

function queries(count) {
  const { below, list, word, words } = randomSource(10);
  return list(
    count,
    (index) => `# ${words(4)}
query ${capital(word())}${index}($id: ID!, $first: Int = ${below(50)}, $tags: [String!]) {
  ${word()}(id: $id) {
    id
    ${word()}
    ${word()}: ${word()}(size: ${below(500)}, scale: ${below(40) / 8 + 0.1}, unit: PIXELS)
    ${word()}(first: $first, where: { ${word()}: "${words(2)}", tags: $tags, open: true }) @include(if: $id) {
      edges { cursor node { ${words(3)} ...${capital(word())}Parts } }
      ... on ${capital(word())} { ${words(2)} }
    }
  }
}
fragment ${capital(word())}Parts on ${capital(word())} { ${words(4)} }
`,
  );
}

/** `describe` gives what stands before a type or a field. */
function schema(count, describe) {
  const random = randomSource(11);
  const { below, list, pick, word, words } = random;
  const type = () => pick(["String", "Int!", "ID!", `[${capital(word())}!]!`, capital(word())]);
  const parameters = () => (below(3) ? "" : `(${word()}: ${type()}, first: Int = ${below(50)})`);
  const field = () => `  ${describe(random)}${word()}${parameters()}: ${type()}${below(9) ? "" : " @deprecated"}\n`;
  const object = () => `type ${capital(word())} implements Node {\n${list(2 + below(8), field).join("")}}`;
  const kinds = [
    object,
    object,
    () => `input ${capital(word())} { ${word()}: ${type()} ${word()}: ${type()} }`,
    () => `enum ${capital(word())} { ${words(4).toUpperCase()} }`,
    () => `union ${capital(word())} = ${capital(word())} | ${capital(word())}`,
  ];
  return list(count, () => `${describe(random)}${pick(kinds)()}\n`).join("\n");
}

const briefly = ({ below, words }) => (below(4) ? "" : `"${words(3)}"\n  `);
const atLength = ({ below, list, words }) =>
  below(3) ? `"""\n${list(1 + below(4), () => `  ${words(12)}\n`).join("")}  """\n  ` : `"${words(20)}"\n  `;

/** Where the grammar gives `null` for a part that is absent, graphql-js gives `undefined` or no member. */
const withoutAbsent = (tree) => JSON.parse(JSON.stringify(tree, (_, value) => value ?? undefined));

export default {
  sample: (scale) => queries(400 * scale).join("\n"),
  damage: (text) => `${text}{ a`,
  inputs: () => ({
    "short queries": queries(400),
    schema: schema(1000, briefly),
    "long strings": schema(400, atLength),
  }),
  parsers: async () => ({
    pcgen: { ...(await pcgenParser("bench/graphql/graphql.peg")), translate: withoutAbsent },
    "graphql-js": { parse: (text) => parse(text, { noLocation: true }), translate: withoutAbsent },
  }),
};
