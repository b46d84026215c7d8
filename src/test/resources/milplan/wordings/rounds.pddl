; Vans call on customers within time windows. The metric is the distance.
(define (domain rounds)
  (:requirements :typing :numeric-fluents :adl)
  (:types van place)
  (:predicates (at ?v - van ?p - place) (served ?p - place))
  (:functions (way ?a ?b - place) (opens ?p - place) (closes ?p - place) (demand ?p - place)
              (clock ?v - van) (room ?v - van) (total-cost))
  (:action drive
    :parameters (?v - van ?a ?b - place)
    :precondition (and (at ?v ?a) (not (= ?a ?b)))
    :effect (and (not (at ?v ?a)) (at ?v ?b) (increase (clock ?v) (way ?a ?b)) (increase (total-cost) (way ?a ?b))))
  (:action serve
    :parameters (?v - van ?p - place)
    :precondition (and (at ?v ?p) (not (served ?p)) (<= (clock ?v) (closes ?p)) (>= (room ?v) (demand ?p)))
    :effect (and (served ?p) (decrease (room ?v) (demand ?p))
                 (assign (clock ?v) (+ (max (clock ?v) (opens ?p)) 5)))))
