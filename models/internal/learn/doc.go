// Package learn estimates the arcs' probabilities from a log of who acted on which item, and when.
//
// Each item is one independent cascade. A node that acts tries each of its targets that has not acted by then.
// A try is followed if the target acts later, within the window. An action that follows several tries may be owed to any of them,
// or to none: every node also has a background chance of acting by itself. The first actions on an item are taken as given.
//
// Of every five items, one is held out to score the methods, and one more to tune "auto". The result is fitted to all of them.
package learn
