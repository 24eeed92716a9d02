// Where the words beside each page go, so that they cover no other words and no page.

import { HEIGHT, WIDTH } from "./state.js";

const SIDES = [2, 6, 0, 4, 1, 3, 5, 7].map((k) => (k * Math.PI) / 4); // straight down wins a tie
const GAPS = [6, 18]; // between a page and its words
const TURNS = 3; // We choose the place of each page's words this many times.
// We choose the place of least cost. Covering one unit of a page's area costs 1. These weights
// apply to lying near a link, to the gap from the page, and to covering other words.
const LINK_COST = 100, GAP_COST = 12, WORDS_COST = 8;

const cheapest = (choices, cost) => {
  const costs = choices.map(cost);
  return choices[costs.indexOf(Math.min(...costs))];
};

// A box is its middle, its width and its height.
const overlap = (a, b) => {
  const along = (middle, size) => Math.max(0, Math.min(a[size], b[size], (a[size] + b[size]) / 2 - Math.abs(a[middle] - b[middle])));
  return along("x", "width") * along("y", "height");
};

// How near this side of page i is to its links, or to the other angles that are taken.
function crowding(side, i, links, discs, alsoTaken = []) {
  const taken = links.filter(([a, b]) => (a === i) !== (b === i)).map(([a, b]) => discs[a === i ? b : a])
    .map((other) => Math.atan2(other.y - discs[i].y, other.x - discs[i].x)).concat(alsoTaken);
  return Math.max(0.2, ...taken.map((other) => Math.cos(side - other)));
}

// The side for a link from page i to itself.
export function freeSide(i, links, discs, sideOfWords) {
  const { y, r } = discs[i], offEdge = (side) => Math.abs(y + Math.sin(side) * (r + 40) - HEIGHT / 2) > HEIGHT / 2;
  return cheapest(SIDES, (side) => offEdge(side) + crowding(side, i, links, discs, [sideOfWords]));
}

function boxAt({ x, y, r }, { width, height }, side, gap) {
  const inside = (middle, size, room) => Math.max(size / 2, Math.min(room - size / 2, middle));
  const across = Math.cos(side), down = Math.sin(side);
  return {
    x: inside(x + across * (r + gap) + (Math.round(across) * width) / 2, width, WIDTH),
    y: inside(y + down * (r + gap) + (Math.round(down) * height) / 2, height, HEIGHT),
    width, height, side, gap,
  };
}

// `sizes` has the width and the height of each page's words. Returns a box for each.
export function placeWords(sizes, links, discs) {
  const pages = discs.map(({ x, y, r }) => ({ x, y, width: 2 * r, height: 2 * r })), boxes = [];
  const covered = (box, others) => others.reduce((area, other) => area + overlap(box, other), 0);
  for (let turn = 0; turn < TURNS; turn++) {
    for (const [i, disc] of discs.entries()) {
      const choices = GAPS.flatMap((gap) => SIDES.map((side) => boxAt(disc, sizes[i], side, gap)));
      const others = boxes.filter((_, k) => k !== i);
      boxes[i] = cheapest(choices, (box) => WORDS_COST * covered(box, others) + covered(box, pages) +
        LINK_COST * crowding(box.side, i, links, discs) + GAP_COST * box.gap);
    }
  }
  return boxes;
}
