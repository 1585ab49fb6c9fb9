// Rules that call each other first and mostly decide by the next token, so that the optimizer makes a loop of them.
import { sequence } from "./forms.js";
import { call, choice, literal, phrase } from "./phrases.js";

const SIGNS = [..."+-(),;01", "+-", "++", "(;", "0a"];

/** The bodies of all the rules, in order. `sites` has one for each. */
export function chainBodies(sites) {
  const [{ dice, rules }] = sites;
  const signs = dice.shuffled(SIGNS);
  const sign = () => literal((dice.chance(0.95) && signs.pop()) || dice.pick(SIGNS));
  // Either the first rule is the hub, which the others are parts of, or the first is outside a ring of the others.
  const hasHub = rules.length < 3 || dice.chance(0.3);
  const members = hasHub ? rules : rules.slice(1);

  function link(site, head) {
    const inner = site.but({ isLeft: false, rules: hasHub ? rules.slice(0, 1) : rules, room: dice.int(0, 1) });
    const own = dice.chance(0.4) ? sign() : sequence(inner, sign());
    if (!head) return own;
    const label = site.fresh("x");
    const [left, right] = [site.callOf(head), site.fresh("x")];
    return dice.pick([
      phrase`${left} ${own}`,
      call("node", `"${label}"`, phrase`${label}:${left} ${right}:${own}`),
      phrase`${label}:${left} ${right}:${own} { return [${label}, ${right}, range()]; }`,
    ]);
  }

  const bodies = members.map((member, index) => {
    const site = sites[rules.indexOf(member)];
    const later = members.slice(index + 1);
    if (hasHub && index > 0) return choice(dice.list(1, 2, () => link(site, members[0])));
    if (hasHub) {
      const growing = [...later.map((one) => site.callOf(one)), ...dice.list(0, 1, () => link(site, member))];
      return choice([...dice.shuffled(growing), ...dice.list(1, 2, () => link(site))]);
    }
    const passesOn = later.length > 0 && dice.chance(0.6);
    const heads = [...(passesOn ? [] : [later[0] ?? members[0]]), ...dice.list(0, 1, () => dice.pick(members))];
    const growing = [...heads.map((head) => link(site, head)), ...(passesOn ? [site.callOf(later[0])] : [])];
    const hasBase = later.length === 0 || dice.chance(0.4);
    return choice([...(dice.chance(0.9) ? growing : dice.shuffled(growing)), ...(hasBase ? [link(site)] : [])]);
  });
  if (hasHub) return bodies;
  const entering = () => sites[0].callOf(dice.pick(members));
  return [choice([...dice.list(0, 2, () => phrase`${entering()} ${sites[0].word()}`), entering()]), ...bodies];
}
