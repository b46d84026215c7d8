; Pick the most valuable harvest before dusk, and put the ladder away.
; A maximized metric, a resource, and set-up actions that earn nothing.
(define (domain orchard)
  (:requirements :typing :numeric-fluents)
  (:types tree)
  (:predicates (ladder-stowed) (ladder-on ?t - tree))
  (:functions
    (daylight) (baskets ?t - tree) (climb ?t - tree) (picking ?t - tree) (worth ?t - tree)
    (harvest))

  (:action raise-ladder
    :parameters (?t - tree)
    :precondition (and (ladder-stowed) (>= (daylight) (climb ?t)))
    :effect (and (not (ladder-stowed)) (ladder-on ?t) (decrease (daylight) (climb ?t))))

  (:action pick
    :parameters (?t - tree)
    :precondition (and (ladder-on ?t) (>= (baskets ?t) 1) (>= (daylight) (picking ?t)))
    :effect (and (decrease (baskets ?t) 1) (decrease (daylight) (picking ?t))
                 (increase (harvest) (worth ?t))))

  (:action stow-ladder
    :parameters (?t - tree)
    :precondition (ladder-on ?t)
    :effect (and (not (ladder-on ?t)) (ladder-stowed))))
