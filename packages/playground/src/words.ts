export const clip = (text: string, most: number): string => (text.length > most ? `${text.slice(0, most)}…` : text);

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
