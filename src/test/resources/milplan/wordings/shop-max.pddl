; A flexible job shop with release dates, written with max. The metric is the makespan.
(define (domain shop)
  (:requirements :typing :numeric-fluents)
  (:types job stage machine)
  (:predicates (at ?j - job ?s - stage) (next ?s ?t - stage) (can ?j - job ?s - stage ?m - machine))
  (:functions (takes ?j - job ?s - stage ?m - machine) (ready ?j - job) (free ?m - machine) (span))
  (:action work
    :parameters (?j - job ?s ?t - stage ?m - machine)
    :precondition (and (at ?j ?s) (next ?s ?t) (can ?j ?s ?m))
    :effect (and (not (at ?j ?s)) (at ?j ?t)
      (assign (ready ?j) (+ (max (ready ?j) (free ?m)) (takes ?j ?s ?m)))
      (assign (free ?m) (+ (max (ready ?j) (free ?m)) (takes ?j ?s ?m)))
      (assign (span) (max (span) (+ (max (ready ?j) (free ?m)) (takes ?j ?s ?m)))))))
