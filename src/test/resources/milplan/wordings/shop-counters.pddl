; The same shop, where a job's stage is a number.
(define (domain shop)
  (:requirements :typing :numeric-fluents)
  (:types job stage machine)
  (:predicates (at ?j - job ?s - stage) (next ?s ?t - stage) (can ?j - job ?s - stage ?m - machine))
  (:functions (takes ?j - job ?s - stage ?m - machine) (ready ?j - job) (free ?m - machine) (span)
              (progress ?j - job) (index ?s - stage))
  (:action work
    :parameters (?j - job ?s - stage ?m - machine)
    :precondition (and (= (progress ?j) (index ?s)) (can ?j ?s ?m))
    :effect (and (increase (progress ?j) 1)
      (assign (ready ?j) (+ (max (ready ?j) (free ?m)) (takes ?j ?s ?m)))
      (assign (free ?m) (+ (max (ready ?j) (free ?m)) (takes ?j ?s ?m)))
      (assign (span) (max (span) (+ (max (ready ?j) (free ?m)) (takes ?j ?s ?m)))))))
