; The same line, where conditional effects find the last job.
(define (domain line)
  (:requirements :typing :numeric-fluents :adl)
  (:types job)
  (:predicates (done ?j - job) (last ?j - job))
  (:functions (takes ?j - job) (setup ?i ?j - job) (release ?j - job) (due ?j - job) (weight ?j - job) (now) (late))
  (:action work
    :parameters (?j - job)
    :precondition (not (done ?j))
    :effect (and (last ?j) (done ?j)
      (forall (?i - job) (when (last ?i) (and (not (last ?i))
        (assign (now) (+ (max (+ (now) (setup ?i ?j)) (release ?j)) (takes ?j)))
        (increase (late) (* (weight ?j)
          (max 0 (- (+ (max (+ (now) (setup ?i ?j)) (release ?j)) (takes ?j)) (due ?j)))))))))))
