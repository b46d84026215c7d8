; Take a barge through a flight of basins. A gate opens only between equal water levels.
; Constant effects that conserve a total, and equalities between fluents that hold only in passing.
(define (domain canal)
  (:requirements :typing :numeric-fluents)
  (:types basin)
  (:predicates (barge-in ?b - basin) (gate ?from ?to - basin))
  (:functions (level ?b - basin) (brim) (draught) (total-cost))

  (:action sluice
    :parameters (?from ?to - basin)
    :precondition (and (gate ?from ?to) (> (level ?from) (level ?to)))
    :effect (and (decrease (level ?from) 1) (increase (level ?to) 1) (increase (total-cost) 1)))

  (:action pump-in
    :parameters (?b - basin)
    :precondition (< (level ?b) (brim))
    :effect (and (increase (level ?b) 1) (increase (total-cost) 4)))

  (:action pass
    :parameters (?from ?to - basin)
    :precondition (and (barge-in ?from) (gate ?from ?to)
                       (= (level ?from) (level ?to)) (>= (level ?to) (draught)))
    :effect (and (not (barge-in ?from)) (barge-in ?to) (increase (total-cost) 2))))
