; Carry packs from mountain camps to the base. A walk costs its hours times the weight moved.
; Routing with state-dependent costs and a capacity.
(define (domain porter)
  (:requirements :typing :numeric-fluents)
  (:types camp pack)
  (:predicates
    (at ?c - camp) (base ?c - camp) (trail ?from ?to - camp)
    (lies ?p - pack ?c - camp) (carried ?p - pack) (delivered ?p - pack))
  (:functions (load) (strength) (weight ?p - pack) (hours ?from ?to - camp) (effort))

  (:action walk
    :parameters (?from ?to - camp)
    :precondition (and (at ?from) (trail ?from ?to))
    :effect (and (not (at ?from)) (at ?to)
                 (increase (effort) (* (hours ?from ?to) (+ 5 (load))))))

  (:action shoulder
    :parameters (?p - pack ?c - camp)
    :precondition (and (at ?c) (lies ?p ?c) (<= (+ (load) (weight ?p)) (strength)))
    :effect (and (not (lies ?p ?c)) (carried ?p) (increase (load) (weight ?p))
                 (increase (effort) 1)))

  (:action deliver
    :parameters (?p - pack ?c - camp)
    :precondition (and (at ?c) (base ?c) (carried ?p))
    :effect (and (not (carried ?p)) (delivered ?p) (decrease (load) (weight ?p))
                 (increase (effort) 1))))
