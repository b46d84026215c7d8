; Sell the water of a chain of reservoirs at known prices. Volumes are in 1000 m3, money in euros.
(define (domain hydropower)
  (:requirements :adl :numeric-fluents)
  (:types reservoir turbine period)
  (:predicates
    (current ?p - period)
    (follows ?later ?earlier - period)
    (fed-by ?t - turbine ?r - reservoir)
    (drains-into ?upper ?lower - reservoir)
    (spinning ?t - turbine))
  (:functions
    (volume ?r - reservoir)
    (min-volume ?r - reservoir)
    (max-volume ?r - reservoir)
    (inflow ?r - reservoir ?p - period)
    (in-river ?r - reservoir) ; released upstream, and here by the next period
    (notch ?t - turbine) ; how far the gate is open in this period
    (min-notch ?t - turbine)
    (max-notch ?t - turbine)
    (water-per-notch ?t - turbine)
    (mwh-per-notch ?t - turbine)
    (start-wear ?t - turbine)
    (price ?p - period)
    (sales)
    (wear))

  (:action start
    :parameters (?t - turbine)
    :precondition (not (spinning ?t))
    :effect (and (spinning ?t) (increase (wear) (start-wear ?t))))

  (:action stop
    :parameters (?t - turbine)
    :precondition (and (spinning ?t) (= (notch ?t) 0))
    :effect (not (spinning ?t)))

  (:action open-gate
    :parameters (?t - turbine ?r - reservoir ?p - period)
    :precondition (and (current ?p) (fed-by ?t ?r) (spinning ?t)
                       (< (notch ?t) (max-notch ?t))
                       (>= (- (volume ?r) (water-per-notch ?t)) (min-volume ?r)))
    :effect (and (increase (notch ?t) 1)
                 (decrease (volume ?r) (water-per-notch ?t))
                 (increase (sales) (* (mwh-per-notch ?t) (price ?p)))
                 (forall (?lower - reservoir)
                   (when (drains-into ?r ?lower)
                     (increase (in-river ?lower) (water-per-notch ?t))))))

  ; What a reservoir cannot hold leaves by a bypass, and is lost to the whole chain.
  (:action advance
    :parameters (?p ?next - period)
    :precondition (and (current ?p) (follows ?next ?p)
                       (forall (?t - turbine)
                         (imply (spinning ?t) (>= (notch ?t) (min-notch ?t)))))
    :effect (and (not (current ?p)) (current ?next)
                 (forall (?t - turbine) (assign (notch ?t) 0))
                 (forall (?r - reservoir)
                   (and (assign (in-river ?r) 0)
                        (when (<= (+ (volume ?r) (inflow ?r ?p) (in-river ?r)) (max-volume ?r))
                          (increase (volume ?r) (+ (inflow ?r ?p) (in-river ?r))))
                        (when (> (+ (volume ?r) (inflow ?r ?p) (in-river ?r)) (max-volume ?r))
                          (assign (volume ?r) (max-volume ?r))))))))
