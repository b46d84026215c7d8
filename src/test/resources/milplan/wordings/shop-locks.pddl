; The same shop, where a job holds its machine from one action to another.
(define (domain shop)
  (:requirements :typing :numeric-fluents :negative-preconditions)
  (:types job stage machine)
  (:predicates (at ?j - job ?s - stage) (next ?s ?t - stage) (can ?j - job ?s - stage ?m - machine)
               (on ?j - job ?s - stage ?m - machine) (busy ?m - machine))
  (:functions (takes ?j - job ?s - stage ?m - machine) (ready ?j - job) (free ?m - machine) (span))
  (:action tick :effect (increase (span) 1))
  (:action start
    :parameters (?j - job ?s - stage ?m - machine)
    :precondition (and (at ?j ?s) (can ?j ?s ?m) (not (busy ?m)) (>= (span) (ready ?j)))
    :effect (and (not (at ?j ?s)) (on ?j ?s ?m) (busy ?m) (assign (ready ?j) (+ (span) (takes ?j ?s ?m)))))
  (:action finish
    :parameters (?j - job ?s ?t - stage ?m - machine)
    :precondition (and (on ?j ?s ?m) (next ?s ?t) (>= (span) (ready ?j)))
    :effect (and (not (on ?j ?s ?m)) (at ?j ?t) (not (busy ?m)))))
