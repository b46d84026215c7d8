; planner bench generate rounds --size 1 --seed 1
(define (problem rounds-1-1)
  (:domain rounds)
  (:objects
    house1 house2 house3 house4 - house)
  (:init
    (lane house1 house2)
    (lane house2 house1)
    (lane house1 house3)
    (lane house3 house1)
    (lane house2 house4)
    (lane house4 house2)
    (at house1)
    (office house1)
    (= (battery) 7)
    (= (charge) 7))
  (:goal (and
    (read house2)
    (read house3)
    (read house4)
    (at house1))))
