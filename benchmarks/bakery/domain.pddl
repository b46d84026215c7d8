; Fill the morning's orders with the least spending on flour, firewood and work.
; Constant effects and resources; plans grow long while their structure stays simple.
(define (domain bakery)
  (:requirements :typing :numeric-fluents)
  (:types product)
  (:functions
    (flour) (heat) (trays ?p - product) (stock ?p - product)
    (flour-per-tray ?p - product) (pieces-per-tray ?p - product)
    (total-cost))

  (:action buy-flour
    :parameters ()
    :precondition (<= (flour) 10)
    :effect (and (increase (flour) 10) (increase (total-cost) 8)))

  (:action stoke-oven
    :parameters ()
    :precondition (<= (heat) 1)
    :effect (and (increase (heat) 3) (increase (total-cost) 5)))

  (:action knead
    :parameters (?p - product)
    :precondition (>= (flour) (flour-per-tray ?p))
    :effect (and (decrease (flour) (flour-per-tray ?p)) (increase (trays ?p) 1)
                 (increase (total-cost) 2)))

  (:action bake
    :parameters (?p - product)
    :precondition (and (>= (trays ?p) 1) (>= (heat) 1))
    :effect (and (decrease (trays ?p) 1) (decrease (heat) 1)
                 (increase (stock ?p) (pieces-per-tray ?p)) (increase (total-cost) 1))))
