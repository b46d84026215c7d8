; Grow an exact number of colonies in every dish, in the fewest steps.
; Linear effects whose values grow exponentially, and equality goals.
(define (domain cultures)
  (:requirements :typing :numeric-fluents)
  (:types dish)
  (:functions (colonies ?d - dish) (room ?d - dish))

  (:action inoculate
    :parameters (?d - dish)
    :precondition (<= (+ (colonies ?d) 1) (room ?d))
    :effect (increase (colonies ?d) 1))

  (:action incubate
    :parameters (?d - dish)
    :precondition (<= (* 2 (colonies ?d)) (room ?d))
    :effect (scale-up (colonies ?d) 2)))
