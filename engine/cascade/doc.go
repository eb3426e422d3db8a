// Package cascade walks the live arcs of random worlds, forwards to simulate a
// cascade or backwards to draw a reverse sample, in constant time per node and
// live arc.
//
// A world is a random.Key. Which arcs of a node are live depends only on the
// table, the world and the node, so two walks in one world see the same arcs
// whatever they start from. A forward and a reverse table give different worlds
// for the same key.
//
// An arc is live with probability p exactly when a Poisson variable of rate
// −ln(1 − p) is not zero. So a node draws one Poisson count for the sum of its
// arcs' rates, and each hit picks an arc in proportion to its rate.
package cascade
