; An example of docs/methods/stages.md.
(define (domain pedlar)
  (:requirements :numeric-fluents :action-costs)
  (:predicates (monday) (tuesday))
  (:functions (cash) (goods) (total-cost))
  (:action buy
    :parameters ()
    :precondition (and (monday) (>= (cash) 1))
    :effect (and (decrease (cash) 1) (increase (goods) 1) (increase (total-cost) 1)))
  (:action work
    :parameters ()
    :precondition (monday)
    :effect (and (increase (cash) 1) (increase (total-cost) 3)))
  (:action sleep
    :parameters ()
    :precondition (monday)
    :effect (and (not (monday)) (tuesday) (increase (total-cost) 1)))
  (:action sell
    :parameters ()
    :precondition (and (tuesday) (>= (goods) 1))
    :effect (and (decrease (goods) 1) (increase (cash) 2) (increase (total-cost) 1))))
