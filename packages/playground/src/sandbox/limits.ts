// How much a reply may hold. The sandbox keeps to these, and the page refuses more.

export const MOST_MISTAKES = 100;
export const MOST_COMPLETIONS = 500;
/** More members than this are put in groups. */
export const MOST_MEMBERS = 100;
