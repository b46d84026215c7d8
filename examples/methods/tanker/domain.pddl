; A tanker brings oil to farms, and refills at the depot.
(define (domain tanker)
  (:requirements :typing :numeric-fluents)
  (:types site - object farm - site)
  (:constants depot - site)
  (:predicates (at ?s - site) (road ?a ?b - site))
  (:functions (length ?a ?b - site) (need ?f - farm) (oil) (total-cost))
  (:action drive
    :parameters (?a ?b - site)
    :precondition (and (at ?a) (road ?a ?b))
    :effect (and (not (at ?a)) (at ?b) (increase (total-cost) (length ?a ?b))))
  (:action pump
    :parameters (?f - farm)
    :precondition (and (at ?f) (>= (oil) (need ?f)))
    :effect (and (decrease (oil) (need ?f)) (assign (need ?f) 0)))
  (:action refill
    :precondition (at depot)
    :effect (assign (oil) 10)))
