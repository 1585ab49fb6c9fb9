// The runtime has no regular expression literal with a Unicode property: engines look those up as the module loads.

export const $beginsWord = (text: string = ""): boolean => new RegExp("^\\p{ID_Continue}", "u").test(text);

export const $beginsWithLetter = (text: string): boolean => new RegExp("^\\p{L}", "u").test(text);
