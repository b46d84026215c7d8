; Tasks with precedences, which borrow workers while they run.
(define (domain project)
  (:requirements :typing :numeric-fluents :adl)
  (:types task trade)
  (:predicates (before ?a ?b - task) (started ?t - task) (running ?t - task) (done ?t - task))
  (:functions (takes ?t - task) (needs ?t - task ?r - trade) (idle ?r - trade) (end ?t - task) (now))
  (:action tick :effect (increase (now) 1))
  (:action start
    :parameters (?t - task)
    :precondition (and (not (started ?t)) (forall (?a - task) (imply (before ?a ?t) (done ?a)))
                       (forall (?r - trade) (>= (idle ?r) (needs ?t ?r))))
    :effect (and (started ?t) (running ?t) (assign (end ?t) (+ (now) (takes ?t)))
                 (forall (?r - trade) (decrease (idle ?r) (needs ?t ?r)))))
  (:action finish
    :parameters (?t - task)
    :precondition (and (running ?t) (>= (now) (end ?t)))
    :effect (and (not (running ?t)) (done ?t) (forall (?r - trade) (increase (idle ?r) (needs ?t ?r))))))
