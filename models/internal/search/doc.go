// Package search finds plans on random samples, and proves how good they are.
//
// Every model's default algorithm, and its certify, goes through the one loop in Run. What it
// runs is a Method. Auto builds the Method of a value that is a mean over reverse samples, from these parts:
//
//   - A Question says what the samples are, and its Plans what a plan is made of.
//   - An estimator is one way to draw samples, and states what they cost. A pilot picks one.
//   - A selection maximizes on one pool of samples, and bounds every plan's score there.
//   - A Holdout or a simulation measures a plan that is already chosen.
//
// Package policy decides how much of each to do. IMM and OPIM are their papers' algorithms.
package search
