/** From no current to the largest. Grey at the low end shows on light and dark grounds alike. */
export const CURRENT_COLOURS = ["#8792a2", "#f0b429", "#ec6a13", "#c81e3a"] as const;
export const FEED_COLOUR = "#2f8fff";
export const FLAGGED_COLOUR = "#ff00d0";
