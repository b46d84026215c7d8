; The morning's milk collection. A tanker makes at most one round, within its driver's shift.
; Some farms have a yard in which a tanker with a trailer cannot reach the tank.
(define (domain dairy)
  (:requirements :typing :fluents :adl)
  (:types tanker site - object
          farm plant - site)
  (:predicates (parked ?t - tanker) (on-round ?t - tanker) (at ?t - tanker ?s - site)
               (has-trailer ?t - tanker) (tight-yard ?f - farm) (collected ?f - farm))
  (:functions (km ?from ?to - site) (litres ?f - farm) (pump-minutes ?f - farm)
              (on-board ?t - tanker) (tank-size ?t - tanker) (minutes-worked ?t - tanker)
              (day-rate ?t - tanker) (km-rate ?t - tanker)
              (shift-minutes) (minutes-per-km) (delivered) (total-cost))

  (:action send-out
    :parameters (?t - tanker)
    :precondition (parked ?t)
    :effect (and (not (parked ?t)) (on-round ?t) (increase (total-cost) (day-rate ?t))))

  (:action drive
    :parameters (?t - tanker ?from ?to - site)
    :precondition (and (on-round ?t) (at ?t ?from) (not (= ?from ?to)))
    :effect (and (not (at ?t ?from)) (at ?t ?to)
                 (increase (minutes-worked ?t) (* (minutes-per-km) (km ?from ?to)))
                 (increase (total-cost) (* (km-rate ?t) (km ?from ?to)))))

  (:action pump
    :parameters (?t - tanker ?f - farm)
    :precondition (and (at ?t ?f) (not (collected ?f))
                       (not (and (has-trailer ?t) (tight-yard ?f)))
                       (<= (+ (on-board ?t) (litres ?f)) (tank-size ?t)))
    :effect (and (collected ?f) (increase (on-board ?t) (litres ?f))
                 (increase (minutes-worked ?t) (pump-minutes ?f))))

  (:action unload
    :parameters (?t - tanker ?p - plant)
    :precondition (and (on-round ?t) (at ?t ?p) (<= (minutes-worked ?t) (shift-minutes)))
    :effect (and (not (on-round ?t)) (increase (delivered) (on-board ?t)) (assign (on-board ?t) 0))))
