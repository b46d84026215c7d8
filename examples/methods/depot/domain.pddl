; Vans charge overnight. Power has a price in each slot, and the night's peak is charged too.
(define (domain depot)
  (:requirements :typing :numeric-fluents :adl)
  (:types van slot)
  (:predicates (now ?t - slot) (next ?t ?u - slot) (plugged ?v - van))
  (:functions (missing ?v - van) (price ?t - slot) (load) (peak) (bill))
  (:action charge
    :parameters (?v - van ?t - slot)
    :precondition (and (now ?t) (not (plugged ?v)) (> (missing ?v) 0))
    :effect (and (plugged ?v) (decrease (missing ?v) 1) (increase (load) 1) (increase (bill) (price ?t))))
  (:action wait
    :parameters (?t ?u - slot)
    :precondition (and (now ?t) (next ?t ?u))
    :effect (and (not (now ?t)) (now ?u) (assign (peak) (max (peak) (load))) (assign (load) 0)
                 (forall (?v - van) (not (plugged ?v))))))
