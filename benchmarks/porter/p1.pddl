; planner bench generate porter --size 1 --seed 1
(define (problem porter-1-1)
  (:domain porter)
  (:objects
    camp1 camp2 camp3 - camp
    pack1 pack2 - pack)
  (:init
    (trail camp1 camp2)
    (trail camp2 camp1)
    (= (hours camp1 camp2) 4)
    (= (hours camp2 camp1) 4)
    (trail camp1 camp3)
    (trail camp3 camp1)
    (= (hours camp1 camp3) 4)
    (= (hours camp3 camp1) 4)
    (lies pack1 camp2)
    (= (weight pack1) 3)
    (lies pack2 camp3)
    (= (weight pack2) 7)
    (at camp1)
    (base camp1)
    (= (load) 0)
    (= (strength) 12)
    (= (effort) 0))
  (:goal (and
    (delivered pack1)
    (delivered pack2)))
  (:metric minimize (effort)))
