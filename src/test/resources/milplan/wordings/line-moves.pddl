; The same line, where changing over and waiting are actions, and a job may be done again.
(define (domain line)
  (:requirements :typing :numeric-fluents :adl)
  (:types job)
  (:predicates (done ?j - job) (last ?j - job))
  (:functions (takes ?j - job) (setup ?i ?j - job) (release ?j - job) (due ?j - job) (weight ?j - job) (now) (late))
  (:action change
    :parameters (?i ?j - job)
    :precondition (and (last ?i) (not (= ?i ?j)))
    :effect (and (not (last ?i)) (last ?j) (increase (now) (setup ?i ?j))))
  (:action wait
    :parameters (?j - job)
    :precondition (and (last ?j) (< (now) (release ?j)))
    :effect (assign (now) (release ?j)))
  (:action work
    :parameters (?j - job)
    :precondition (and (last ?j) (>= (now) (release ?j)))
    :effect (and (done ?j) (increase (now) (takes ?j))
      (when (> (+ (now) (takes ?j)) (due ?j))
        (increase (late) (* (weight ?j) (- (+ (now) (takes ?j)) (due ?j))))))))
