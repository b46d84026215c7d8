; Read every meter by bicycle, on a battery that only the office can charge, and come home.
; A tour of several trips, each of which a resource limits.
(define (domain rounds)
  (:requirements :typing :numeric-fluents)
  (:types house)
  (:predicates (at ?h - house) (office ?h - house) (lane ?from ?to - house) (read ?h - house))
  (:functions (charge) (battery))

  (:action ride
    :parameters (?from ?to - house)
    :precondition (and (at ?from) (lane ?from ?to) (>= (charge) 1))
    :effect (and (not (at ?from)) (at ?to) (decrease (charge) 1)))

  (:action read-meter
    :parameters (?h - house)
    :precondition (and (at ?h) (>= (charge) 1))
    :effect (and (read ?h) (decrease (charge) 1)))

  (:action plug-in
    :parameters (?h - house)
    :precondition (and (at ?h) (office ?h))
    :effect (assign (charge) (battery))))
