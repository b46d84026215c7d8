; planner bench generate snowplough --size 1 --seed 1
(define (problem snowplough-1-1)
  (:domain snowplough)
  (:objects
    junction1 junction2 junction3 - junction
    street1 street2 - street)
  (:init
    (joins street1 junction1 junction2)
    (joins street1 junction2 junction1)
    (snowy street1)
    (= (blocks street1) 1)
    (joins street2 junction1 junction3)
    (joins street2 junction3 junction1)
    (snowy street2)
    (= (blocks street2) 1)
    (at junction1)
    (depot junction1)
    (= (hopper) 7)
    (= (salt) 0)
    (= (total-cost) 0))
  (:goal (and
    (clear street1)
    (clear street2)
    (at junction1)))
  (:metric minimize (total-cost)))
