; The same shop, with one clock that ticks.
(define (domain shop)
  (:requirements :typing :numeric-fluents)
  (:types job stage machine)
  (:predicates (at ?j - job ?s - stage) (next ?s ?t - stage) (can ?j - job ?s - stage ?m - machine))
  (:functions (takes ?j - job ?s - stage ?m - machine) (ready ?j - job) (free ?m - machine) (span) (now))
  (:action tick :effect (increase (now) 1))
  (:action start
    :parameters (?j - job ?s ?t - stage ?m - machine)
    :precondition (and (at ?j ?s) (next ?s ?t) (can ?j ?s ?m) (>= (now) (ready ?j)) (>= (now) (free ?m)))
    :effect (and (not (at ?j ?s)) (at ?j ?t)
      (assign (ready ?j) (+ (now) (takes ?j ?s ?m)))
      (assign (free ?m) (+ (now) (takes ?j ?s ?m)))
      (assign (span) (max (span) (+ (now) (takes ?j ?s ?m)))))))
