; Clear and salt every street, refilling at the depot, and come home.
; Routing over arcs, with a resource that an assignment restores.
(define (domain snowplough)
  (:requirements :typing :numeric-fluents)
  (:types junction street)
  (:predicates
    (at ?j - junction) (depot ?j - junction) (joins ?s - street ?from ?to - junction)
    (snowy ?s - street) (clear ?s - street))
  (:functions (salt) (hopper) (blocks ?s - street) (total-cost))

  (:action plough
    :parameters (?s - street ?from ?to - junction)
    :precondition (and (at ?from) (joins ?s ?from ?to) (snowy ?s) (>= (salt) (blocks ?s)))
    :effect (and (not (at ?from)) (at ?to) (not (snowy ?s)) (clear ?s)
                 (decrease (salt) (blocks ?s)) (increase (total-cost) (* 2 (blocks ?s)))))

  (:action drive
    :parameters (?s - street ?from ?to - junction)
    :precondition (and (at ?from) (joins ?s ?from ?to) (clear ?s))
    :effect (and (not (at ?from)) (at ?to) (increase (total-cost) (blocks ?s))))

  (:action refill
    :parameters (?j - junction)
    :precondition (and (at ?j) (depot ?j))
    :effect (and (assign (salt) (hopper)) (increase (total-cost) 3))))
