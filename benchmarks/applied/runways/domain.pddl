;; Sequence an airport's arrivals. The gap between two landings on a runway depends on the wake
;; classes of both aircraft. Times are in seconds, and fuel is in kg.
(define (domain runways)
  (:requirements :typing :fluents :conditional-effects :universal-preconditions)
  (:types flight runway wake-class)

  (:predicates
    (inbound ?f - flight)
    (landed ?f - flight)
    (class-of ?f - flight ?c - wake-class)
    (accepts ?r - runway ?c - wake-class)
    (last-class ?r - runway ?c - wake-class))

  (:functions
    (eta ?f - flight)               ; the earliest touchdown
    (max-hold ?f - flight)          ; how long the reserves last after that
    (priority ?f - flight)
    (taxi-fuel ?f - flight ?r - runway)
    (gap ?leader ?follower - wake-class)
    (last-touchdown ?r - runway)
    (weighted-delay)
    (fuel-on-ground))

  (:action land
    :parameters (?f - flight ?r - runway ?leader ?own - wake-class)
    :precondition (and
      (inbound ?f) (class-of ?f ?own) (accepts ?r ?own) (last-class ?r ?leader)
      (<= (+ (last-touchdown ?r) (gap ?leader ?own)) (+ (eta ?f) (max-hold ?f))))
    :effect (and
      (not (inbound ?f)) (landed ?f)
      (not (last-class ?r ?leader)) (last-class ?r ?own)
      (increase (fuel-on-ground) (taxi-fuel ?f ?r))
      ;; straight in
      (when (<= (+ (last-touchdown ?r) (gap ?leader ?own)) (eta ?f))
        (assign (last-touchdown ?r) (eta ?f)))
      ;; after holding
      (when (> (+ (last-touchdown ?r) (gap ?leader ?own)) (eta ?f))
        (and (increase (last-touchdown ?r) (gap ?leader ?own))
             (increase (weighted-delay)
               (* (priority ?f) (- (+ (last-touchdown ?r) (gap ?leader ?own)) (eta ?f)))))))))
