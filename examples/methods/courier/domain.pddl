; The example of docs/methods/cuts.md.
(define (domain courier)
  (:requirements :action-costs)
  (:constants mill farm)
  (:predicates (at ?place) (road ?from ?to) (waiting) (aboard) (delivered))
  (:functions (total-cost))
  (:action drive
    :parameters (?from ?to)
    :precondition (and (at ?from) (road ?from ?to))
    :effect (and (not (at ?from)) (at ?to) (increase (total-cost) 5)))
  (:action take
    :parameters ()
    :precondition (and (at farm) (waiting))
    :effect (and (not (waiting)) (aboard) (increase (total-cost) 1)))
  (:action leave
    :parameters ()
    :precondition (and (at mill) (aboard))
    :effect (and (not (aboard)) (delivered) (increase (total-cost) 1))))
