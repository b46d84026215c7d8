; Each part is sawn and then drilled. A part and a machine each have a clock.
(define (domain workshop)
  (:requirements :typing :numeric-fluents)
  (:types part machine)
  (:predicates (waits-for ?p - part ?m - machine) (then ?m ?n - machine))
  (:functions (takes ?p - part ?m - machine) (ready ?p - part) (free ?m - machine))
  (:action work
    :parameters (?p - part ?m ?n - machine)
    :precondition (and (waits-for ?p ?m) (then ?m ?n))
    :effect (and (not (waits-for ?p ?m)) (waits-for ?p ?n)
                 (assign (ready ?p) (+ (max (ready ?p) (free ?m)) (takes ?p ?m)))
                 (assign (free ?m) (+ (max (ready ?p) (free ?m)) (takes ?p ?m))))))
