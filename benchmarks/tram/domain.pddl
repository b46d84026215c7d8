; Stand still at every stop of a one-way line, in the fewest ticks.
; Linear effects: the position changes by the speed, which has a small range.
(define (domain tram)
  (:requirements :typing :numeric-fluents)
  (:types stop)
  (:predicates (served ?s - stop))
  (:functions (position) (speed) (top-speed) (terminus) (marker ?s - stop))

  (:action accelerate
    :parameters ()
    :precondition (and (< (speed) (top-speed)) (<= (+ (position) (speed)) (terminus)))
    :effect (and (increase (position) (speed)) (increase (speed) 1)))

  (:action coast
    :parameters ()
    :precondition (and (> (speed) 0) (<= (+ (position) (speed)) (terminus)))
    :effect (increase (position) (speed)))

  (:action brake
    :parameters ()
    :precondition (and (> (speed) 0) (<= (+ (position) (speed)) (terminus)))
    :effect (and (increase (position) (speed)) (decrease (speed) 1)))

  (:action open-doors
    :parameters (?s - stop)
    :precondition (and (= (speed) 0) (= (position) (marker ?s)))
    :effect (served ?s)))
