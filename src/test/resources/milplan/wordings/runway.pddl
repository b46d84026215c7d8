; Planes land on runways, within windows and apart. Being early and being late both cost.
(define (domain runway)
  (:requirements :typing :numeric-fluents :adl)
  (:types plane runway class)
  (:predicates (landed ?p - plane) (is ?p - plane ?c - class) (behind ?r - runway ?c - class))
  (:functions (apart ?a ?b - class) (earliest ?p - plane) (target ?p - plane) (latest ?p - plane)
              (clock ?r - runway) (total-cost))
  (:action hold :parameters (?r - runway) :effect (increase (clock ?r) 1))
  (:action land
    :parameters (?p - plane ?r - runway ?a ?b - class)
    :precondition (and (not (landed ?p)) (behind ?r ?a) (is ?p ?b)
                       (>= (+ (clock ?r) (apart ?a ?b)) (earliest ?p)) (<= (+ (clock ?r) (apart ?a ?b)) (latest ?p)))
    :effect (and (landed ?p) (not (behind ?r ?a)) (behind ?r ?b) (increase (clock ?r) (apart ?a ?b))
                 (increase (total-cost) (abs (- (+ (clock ?r) (apart ?a ?b)) (target ?p)))))))
