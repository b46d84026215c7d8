; One machine with set-up times, release dates and weighted tardiness. A parameter names the last job.
(define (domain line)
  (:requirements :typing :numeric-fluents :adl)
  (:types job)
  (:predicates (done ?j - job) (last ?j - job))
  (:functions (takes ?j - job) (setup ?i ?j - job) (release ?j - job) (due ?j - job) (weight ?j - job) (now) (late))
  (:action work
    :parameters (?i ?j - job)
    :precondition (and (last ?i) (not (done ?j)))
    :effect (and (not (last ?i)) (last ?j) (done ?j)
      (assign (now) (+ (max (+ (now) (setup ?i ?j)) (release ?j)) (takes ?j)))
      (increase (late) (* (weight ?j)
        (max 0 (- (+ (max (+ (now) (setup ?i ?j)) (release ?j)) (takes ?j)) (due ?j))))))))
