// The types that this release added.
import type * as Now from "present";
import type * as NowView from "present/view";
import type * as Then from "released";
import type * as ThenView from "released/view";
import type { Fits, Lost, Takes } from "../fits.js";

export type Taken = [
  Takes<Then.Changes, Now.Changes, Lost<Then.Changes, Now.Changes>>,
  Takes<Then.Scenario, Now.Scenario, Lost<Then.Scenario, Now.Scenario>>,
  Takes<Then.EquilibriumRequest, Now.EquilibriumRequest, Lost<Then.EquilibriumRequest, Now.EquilibriumRequest>>,
  Takes<Then.FirstMoveRequest, Now.FirstMoveRequest, Lost<Then.FirstMoveRequest, Now.FirstMoveRequest>>,
  Takes<Then.ReplyRequest, Now.ReplyRequest, Lost<Then.ReplyRequest, Now.ReplyRequest>>,
  Takes<Then.TournamentRequest, Now.TournamentRequest, Lost<Then.TournamentRequest, Now.TournamentRequest>>,
  Takes<Then.CertifyRequest<"independent-cascade">, Now.CertifyRequest<"independent-cascade">, Lost<Then.CertifyRequest<"independent-cascade">, Now.CertifyRequest<"independent-cascade">>>,
  Takes<Then.CertifyRequest<"linear-threshold">, Now.CertifyRequest<"linear-threshold">, Lost<Then.CertifyRequest<"linear-threshold">, Now.CertifyRequest<"linear-threshold">>>,
  Takes<Then.CertifyRequest<"competitive">, Now.CertifyRequest<"competitive">, Lost<Then.CertifyRequest<"competitive">, Now.CertifyRequest<"competitive">>>,
  Takes<Then.CertifyRequest<"multi-cascade">, Now.CertifyRequest<"multi-cascade">, Lost<Then.CertifyRequest<"multi-cascade">, Now.CertifyRequest<"multi-cascade">>>,
  Takes<Then.CertifyRequest<"benefit">, Now.CertifyRequest<"benefit">, Lost<Then.CertifyRequest<"benefit">, Now.CertifyRequest<"benefit">>>,
  Takes<Then.CertifyRequest<"lattice">, Now.CertifyRequest<"lattice">, Lost<Then.CertifyRequest<"lattice">, Now.CertifyRequest<"lattice">>>,
  Takes<Then.CertifyRequest<"cumulative">, Now.CertifyRequest<"cumulative">, Lost<Then.CertifyRequest<"cumulative">, Now.CertifyRequest<"cumulative">>>,
  Fits<Then.NodeSet, Now.NodeSet>,
  Fits<Then.NodeEntry, Now.NodeEntry>,
  Fits<Then.Reading, Now.Reading>,
  Fits<Then.SourceFormat, Now.SourceFormat>,
  Fits<Then.OwnPlans<"independent-cascade">, Now.OwnPlans<"independent-cascade">>,
  Fits<Then.OwnPlans<"linear-threshold">, Now.OwnPlans<"linear-threshold">>,
  Fits<Then.OwnPlans<"competitive">, Now.OwnPlans<"competitive">>,
  Fits<Then.OwnPlans<"multi-cascade">, Now.OwnPlans<"multi-cascade">>,
  Fits<Then.OwnPlans<"benefit">, Now.OwnPlans<"benefit">>,
  Fits<Then.OwnPlans<"lattice">, Now.OwnPlans<"lattice">>,
  Fits<Then.OwnPlans<"cumulative">, Now.OwnPlans<"cumulative">>,
  Fits<ThenView.Control, NowView.Control>,
];

export type Given = [
  Fits<Now.Inspection, Then.Inspection>,
  Fits<Now.FirstMove, Then.FirstMove>,
  Fits<Now.AnsweredEvaluation, Then.AnsweredEvaluation>,
  Fits<Now.Equilibrium, Then.Equilibrium>,
  Fits<Now.Tournament, Then.Tournament>,
  Fits<Now.Plan<"independent-cascade", "given">, Then.Plan<"independent-cascade", "given">>,
  Fits<Now.Plan<"linear-threshold", "given">, Then.Plan<"linear-threshold", "given">>,
  Fits<Now.Plan<"competitive", "given">, Then.Plan<"competitive", "given">>,
  Fits<Now.Plan<"multi-cascade", "given">, Then.Plan<"multi-cascade", "given">>,
  Fits<Now.Plan<"benefit", "given">, Then.Plan<"benefit", "given">>,
  Fits<Now.Plan<"lattice", "given">, Then.Plan<"lattice", "given">>,
  Fits<Now.Plan<"cumulative", "given">, Then.Plan<"cumulative", "given">>,
  Fits<Now.ComparisonRow<"independent-cascade", "mine">, Then.ComparisonRow<"independent-cascade", "mine">>,
  Fits<Now.ComparisonRow<"linear-threshold", "mine">, Then.ComparisonRow<"linear-threshold", "mine">>,
  Fits<Now.ComparisonRow<"competitive", "mine">, Then.ComparisonRow<"competitive", "mine">>,
  Fits<Now.ComparisonRow<"multi-cascade", "mine">, Then.ComparisonRow<"multi-cascade", "mine">>,
  Fits<Now.ComparisonRow<"benefit", "mine">, Then.ComparisonRow<"benefit", "mine">>,
  Fits<Now.ComparisonRow<"lattice", "mine">, Then.ComparisonRow<"lattice", "mine">>,
  Fits<Now.ComparisonRow<"cumulative", "mine">, Then.ComparisonRow<"cumulative", "mine">>,
];

export type Called = [
  Fits<Parameters<Then.Engine["inspect"]>, Parameters<Now.Engine["inspect"]>>,
  Fits<ReturnType<Now.Engine["inspect"]>, ReturnType<Then.Engine["inspect"]>>,
  Fits<Parameters<Then.Graph["edit"]>, Parameters<Now.Graph["edit"]>>,
  Fits<ReturnType<Now.Graph["edit"]>, Promise<Now.Graph>>,
];

// Overloads, and a rival's scenarios, have no name of their own. So these are called as a program would.
declare const graph: Now.Graph;
declare const firstMove: Then.FirstMoveRequest;
declare const reply: Then.ReplyRequest;
declare const scenarios: readonly Then.Scenario[];
const uncertain = { model: "competitive", objective: "margin", rival: { scenarios } } as const;

graph.solve(firstMove) satisfies Promise<Then.FirstMove>;
graph.evaluate(reply) satisfies Promise<Then.AnsweredEvaluation>;
graph.solve({ ...uncertain, k: 1 }) satisfies Promise<Then.Plan<"competitive">>;
graph.certify({ ...uncertain, seeds: [1] }) satisfies Promise<Then.Plan<"competitive", "given">>;
graph.evaluate({ ...uncertain, seeds: [1] }) satisfies Promise<Then.Evaluation<"competitive">>;
graph.simulate({ ...uncertain, seeds: [1] }) satisfies Promise<Then.Step[]>;
graph.sample({ ...uncertain, count: 1 }) satisfies Promise<Then.Sample<"competitive">[]>;
graph.compare({ ...uncertain, k: 1, algorithms: ["auto"], plans: { mine: [1] }, certify: true }) satisfies Promise<
  Then.ComparisonRow<"competitive", "mine">[]
>;
