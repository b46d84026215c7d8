; planner bench generate bakery --size 1 --seed 1
(define (problem bakery-1-1)
  (:domain bakery)
  (:objects
    product1 product2 - product)
  (:init
    (= (pieces-per-tray product1) 6)
    (= (flour-per-tray product1) 7)
    (= (trays product1) 0)
    (= (stock product1) 0)
    (= (pieces-per-tray product2) 6)
    (= (flour-per-tray product2) 2)
    (= (trays product2) 0)
    (= (stock product2) 0)
    (= (flour) 0)
    (= (heat) 0)
    (= (total-cost) 0))
  (:goal (and
    (>= (stock product1) 8)
    (>= (stock product2) 7)))
  (:metric minimize (total-cost)))
